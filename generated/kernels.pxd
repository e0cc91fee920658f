# Generated from derive/. Do not edit: change the derivation and build again.
#
# from rckernels.kernels cimport sargin_area
#
# Each function takes the strain, then the law's parameters. It returns NaN for parameters that
# the law's class would refuse by range or by condition.

cdef double frp_stress(double strain, double ft_, double Ef_, double fc_, double Efc_) noexcept nogil
cdef double frp_tangent(double strain, double ft_, double Ef_, double fc_, double Efc_) noexcept nogil
cdef double frp_area(double strain, double ft_, double Ef_, double fc_, double Efc_) noexcept nogil
cdef double frp_static_moment(double strain, double ft_, double Ef_, double fc_, double Efc_) noexcept nogil
cdef double frp_fullness(double strain, double ft_, double Ef_, double fc_, double Efc_) noexcept nogil
cdef double frp_centroid_strain(double strain, double ft_, double Ef_, double fc_, double Efc_) noexcept nogil

cdef double krus_stress(double strain, double fc_, double eps_c1_, double nu_, double eps_cu_) noexcept nogil
cdef double krus_tangent(double strain, double fc_, double eps_c1_, double nu_, double eps_cu_) noexcept nogil
cdef double krus_area(double strain, double fc_, double eps_c1_, double nu_, double eps_cu_) noexcept nogil
cdef double krus_static_moment(double strain, double fc_, double eps_c1_, double nu_, double eps_cu_) noexcept nogil
cdef double krus_fullness(double strain, double fc_, double eps_c1_, double nu_, double eps_cu_) noexcept nogil
cdef double krus_centroid_strain(double strain, double fc_, double eps_c1_, double nu_, double eps_cu_) noexcept nogil

cdef double parabola_rectangle_stress(double strain, double fc_, double eps_c2_, double eps_cu_, double n_) noexcept nogil
cdef double parabola_rectangle_tangent(double strain, double fc_, double eps_c2_, double eps_cu_, double n_) noexcept nogil
cdef double parabola_rectangle_area(double strain, double fc_, double eps_c2_, double eps_cu_, double n_) noexcept nogil
cdef double parabola_rectangle_static_moment(double strain, double fc_, double eps_c2_, double eps_cu_, double n_) noexcept nogil
cdef double parabola_rectangle_fullness(double strain, double fc_, double eps_c2_, double eps_cu_, double n_) noexcept nogil
cdef double parabola_rectangle_centroid_strain(double strain, double fc_, double eps_c2_, double eps_cu_, double n_) noexcept nogil

cdef double polynomial_stress(double strain, double fc_, double eps_c1_, double a1_, double a2_, double a3_, double a4_, double a5_, double eps_cu_) noexcept nogil
cdef double polynomial_tangent(double strain, double fc_, double eps_c1_, double a1_, double a2_, double a3_, double a4_, double a5_, double eps_cu_) noexcept nogil
cdef double polynomial_area(double strain, double fc_, double eps_c1_, double a1_, double a2_, double a3_, double a4_, double a5_, double eps_cu_) noexcept nogil
cdef double polynomial_static_moment(double strain, double fc_, double eps_c1_, double a1_, double a2_, double a3_, double a4_, double a5_, double eps_cu_) noexcept nogil
cdef double polynomial_fullness(double strain, double fc_, double eps_c1_, double a1_, double a2_, double a3_, double a4_, double a5_, double eps_cu_) noexcept nogil
cdef double polynomial_centroid_strain(double strain, double fc_, double eps_c1_, double a1_, double a2_, double a3_, double a4_, double a5_, double eps_cu_) noexcept nogil

cdef double sargin_stress(double strain, double fc_, double eps_c1_, double k_, double eps_cu_) noexcept nogil
cdef double sargin_tangent(double strain, double fc_, double eps_c1_, double k_, double eps_cu_) noexcept nogil
cdef double sargin_area(double strain, double fc_, double eps_c1_, double k_, double eps_cu_) noexcept nogil
cdef double sargin_static_moment(double strain, double fc_, double eps_c1_, double k_, double eps_cu_) noexcept nogil
cdef double sargin_fullness(double strain, double fc_, double eps_c1_, double k_, double eps_cu_) noexcept nogil
cdef double sargin_centroid_strain(double strain, double fc_, double eps_c1_, double k_, double eps_cu_) noexcept nogil

cdef double sargin_tension_stress(double strain, double fct_, double eps_ct1_, double k_, double eps_ctu_) noexcept nogil
cdef double sargin_tension_tangent(double strain, double fct_, double eps_ct1_, double k_, double eps_ctu_) noexcept nogil
cdef double sargin_tension_area(double strain, double fct_, double eps_ct1_, double k_, double eps_ctu_) noexcept nogil
cdef double sargin_tension_static_moment(double strain, double fct_, double eps_ct1_, double k_, double eps_ctu_) noexcept nogil
cdef double sargin_tension_fullness(double strain, double fct_, double eps_ct1_, double k_, double eps_ctu_) noexcept nogil
cdef double sargin_tension_centroid_strain(double strain, double fct_, double eps_ct1_, double k_, double eps_ctu_) noexcept nogil

cdef double elastic_plastic_stress(double strain, double fy_, double Es_, double eps_su_, double Eh_, double fyc_) noexcept nogil
cdef double elastic_plastic_tangent(double strain, double fy_, double Es_, double eps_su_, double Eh_, double fyc_) noexcept nogil
cdef double elastic_plastic_area(double strain, double fy_, double Es_, double eps_su_, double Eh_, double fyc_) noexcept nogil
cdef double elastic_plastic_static_moment(double strain, double fy_, double Es_, double eps_su_, double Eh_, double fyc_) noexcept nogil
cdef double elastic_plastic_fullness(double strain, double fy_, double Es_, double eps_su_, double Eh_, double fyc_) noexcept nogil
cdef double elastic_plastic_centroid_strain(double strain, double fy_, double Es_, double eps_su_, double Eh_, double fyc_) noexcept nogil

cdef double linear_parabolic_stress(double strain, double fy_, double fu_, double Es_, double eps_su_) noexcept nogil
cdef double linear_parabolic_tangent(double strain, double fy_, double fu_, double Es_, double eps_su_) noexcept nogil
cdef double linear_parabolic_area(double strain, double fy_, double fu_, double Es_, double eps_su_) noexcept nogil
cdef double linear_parabolic_static_moment(double strain, double fy_, double fu_, double Es_, double eps_su_) noexcept nogil
cdef double linear_parabolic_fullness(double strain, double fy_, double fu_, double Es_, double eps_su_) noexcept nogil
cdef double linear_parabolic_centroid_strain(double strain, double fy_, double fu_, double Es_, double eps_su_) noexcept nogil

cdef double linear_tension_stress(double strain, double fct_, double Ect_) noexcept nogil
cdef double linear_tension_tangent(double strain, double fct_, double Ect_) noexcept nogil
cdef double linear_tension_area(double strain, double fct_, double Ect_) noexcept nogil
cdef double linear_tension_static_moment(double strain, double fct_, double Ect_) noexcept nogil
cdef double linear_tension_fullness(double strain, double fct_, double Ect_) noexcept nogil
cdef double linear_tension_centroid_strain(double strain, double fct_, double Ect_) noexcept nogil
